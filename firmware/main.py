import gc

# Collect often while the modules load, so that their garbage does not leave the heap fragmented.
gc.threshold(12000)
from cprpuck import start  # noqa: E402

start.run()
