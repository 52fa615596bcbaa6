import sys

from evidence.accuracy.command import main

sys.exit(main())
