"""Lessons: the course."""

from dpcolor.ui.layout.page import page
from dpcolor.ui.lessons import course_mount

with page("Lessons", sidebar=False) as frame:
    frame.headline = course_mount.title()
    course_mount.show()
    with frame.controls:
        course_mount.download_button()
