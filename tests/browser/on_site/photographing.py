"""What a user does with photographs."""

from playwright.sync_api import expect


def choose(page, files):
    """`files` are contents by name, or a list of paths."""
    if isinstance(files, dict):
        files = [{"name": name, "mimeType": "image/jpeg", "buffer": data} for name, data in files.items()]
    with page.expect_file_chooser() as chooser:
        page.locator("[data-pick=photo-files]").click()
    chooser.value.set_files(files)


def draw(page, *points, done=True):
    """One stroke with a finger, through points given as shares of the picture's width and height."""
    surface = page.locator(".sketch-stage svg[viewBox]")
    surface.wait_for()
    box, session = surface.bounding_box(), page.context.new_cdp_session(page)
    for index, (u, v) in enumerate(points):
        at = {"x": box["x"] + u * box["width"], "y": box["y"] + v * box["height"]}
        kind = "touchMove" if index else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [at]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    if done:
        page.locator("#sketch [data-close]").click()


def expect_shown(card):
    card.scroll_into_view_if_needed()
    expect(card.locator(".picture svg[viewBox]")).to_be_visible()
