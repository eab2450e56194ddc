"""`python -m mms` is the `mms` command."""

from mms.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
