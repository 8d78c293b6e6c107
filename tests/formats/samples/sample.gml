Creator "yFiles"
# A triangle with one side doubled.
graph [
  directed 1
  node [ id 1 label "Z&uuml;rich" graphics [ x 0.0 y 0.0 w 30.0 ] ]
  node [ id 2 label "Bern" graphics [ x -90.0 y 50.0 ] ]
  node [ id 3 label "Chur" graphics [ x 80.0 y 60.0 ] ]
  edge [ source 1 target 2 weight 2.5 label "L1" ]
  edge [ source 2 target 3 weight 3 graphics [ Line [ point [ x 1 y 2 ] point [ x 3 y 4 ] ] ] ]
  edge [ source 1 target 3 weight 4 LabelGraphics [ text "L3" ] ]
  edge [ source 1 target 3 weight 5 ]
]
