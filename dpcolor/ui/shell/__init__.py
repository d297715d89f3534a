"""What every page has: its frame, navigation, link, presenting, the window and the visitor."""
