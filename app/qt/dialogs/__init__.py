"""The dialogs: questions, Settings, Teach, My handwriting, Progress, and the cleaning review."""
