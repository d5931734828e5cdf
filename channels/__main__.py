"""`python -m shaftmate.channels` is the `shaftmate` command."""

from shaftmate.channels.cli import main

raise SystemExit(main())
