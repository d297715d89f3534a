"""Reading a table with a decided layout. Nothing here guesses."""
