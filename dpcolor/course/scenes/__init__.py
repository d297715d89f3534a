"""One module a lesson. Each function here is a scene that the lesson's file names."""
