"""The phone page: the puck's own pipeline, coach and score in a browser.

`onboard/` is the Python that its worker runs. `page/` has the screens, sensors, sound and storage.
"""
