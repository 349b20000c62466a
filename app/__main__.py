"""`python -m app` is the `ownhand` command."""

from app.cli.main import run

if __name__ == "__main__":
    run()
