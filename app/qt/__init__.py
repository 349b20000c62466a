"""The widgets. They draw `app.model` and hand it events."""
