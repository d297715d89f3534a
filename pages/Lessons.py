"""Lessons: the course."""

from dpcolor.ui import course
from dpcolor.ui.frame import page

with page("Lessons", sidebar=False) as frame:
    frame.headline, frame.move_on = course.title(), None
    course.show()
    with frame.controls:
        course.download_button()
