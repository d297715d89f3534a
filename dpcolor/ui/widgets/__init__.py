"""What several pages place: controls, figures, the viewer and progress."""
