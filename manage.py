#!/usr/bin/env python
from ravif.cli import main

if __name__ == "__main__":
    main()
