import gc

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("seeded")

# With the classes of every version loaded, each search for cycles is slow.
gc.set_threshold(50_000)
