"""The course: a file of text for each lesson, the real runs behind its scenes, and the page that shows them."""
