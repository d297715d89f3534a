"""What stands around every page: the bars, sharing and presenting. Only the pages import it."""
