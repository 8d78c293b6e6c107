from mcbgui.canvas import viewport


def test_a_slow_picture_is_shifted_while_panning_and_painted_afresh_at_rest(user, monkeypatch):
    views, paint_base = [], viewport.paint_base

    def watched(painter, scene, view, *rest):
        views.append(view)
        paint_base(painter, scene, view, *rest)

    monkeypatch.setattr(viewport, "paint_base", watched)
    monkeypatch.setattr(viewport, "_SLOW_SECONDS", -1)
    user.draw_diamond()
    user.press("Esc")
    canvas = user.canvas
    before = canvas.grab().toImage()
    views.clear()
    canvas.set_view(canvas.view.panned(30, 20))
    assert canvas.grab().toImage().copy(30, 20, 700, 500) == before.copy(0, 0, 700, 500)
    assert not views
    user.qtbot.waitUntil(lambda: views == [canvas.view])
