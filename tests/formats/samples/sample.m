function mpc = sample
% A ring of three buses, and one that's cut off.
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
	1	3	0	0	0	0	1	1	0	110	1	1.1	0.9;
	2	1	20	5	0	0	1	1	0	110	1	1.1	0.9;
	7	1	30	8	0	0	1	1	0	110	1	1.1	0.9;
	9	4	0	0	0	0	1	1	0	110	1	1.1	0.9;
];
mpc.branch = [
	1	2	0.01	0.1	0	90	0	0	0	0	1	-360	360;
	7	9	0.02	0.2	0	90	0	0	0	0	0	-360	360;
	2	7	0.03	0.3	0	90	0	0	0	0	1	-360	360;
	1	7	0.04	0.4	0	90	0	0	0	0	1	-360	360;
];
mpc.bus_name = {
	'North';
	'Miller''s 50%';
	'South [2]';
	'Island';
};
