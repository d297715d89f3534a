"""Lessons: the course."""

from dpcolor.ui.lessons import course_mount
from dpcolor.ui.shell.frame import page

with page("Lessons", sidebar=False) as frame:
    frame.headline = course_mount.title()
    course_mount.show()
    with frame.controls:
        course_mount.download_button()
