"""How large a project may be."""

MEGABYTE = 1_000_000
TEXT_LIMIT = 5 * MEGABYTE
PICTURE_LIMIT = 20 * MEGABYTE
UNPACKED_LIMIT = 20 * MEGABYTE
CELL_LIMIT = 500_000
NESTING_LIMIT = 16
SPAN_LIMIT = 5_000
AXLE_LIMIT = 200
RANGE_LIMIT = 10  # of spacings in one vehicle that have a least and a greatest
AXLE_RANGE_LIMIT = 200  # of a vehicle's axles times its ranges
CONVOY_LIMIT = 2_000  # of vehicles on the bridge at once
LONGEST_VEHICLE = 1e4  # these two in lengths of the bridge
SHORTEST_TRACK = 1e-5
LANE_LIMIT = 100
FAMILY_LIMIT = 200
MODE_LIMIT = 50
BAND_LIMIT = 50
DECAY_LIMIT = 600  # of βl in one span, and of its counterparts in shear and twist
TOTAL_DECAY_LIMIT = 50_000
HAUNCH_LIMIT = 1_000_000  # of the ratio of EI at a span's two ends
LOAD_LIMIT = 10_000  # in one case
LOADED_SPAN_LIMIT = 200_000  # of the spans under each distributed load of one case, added up
RESULT_LIMIT = 450_000  # of the size of the results, in load cases on one span, so that they fit in 3 GB
SEARCH_LIMIT = 60_000_000  # of the size of the search for the worst traffic on one bridge: ten minutes or so
ENTRY_LIMITS = {
    "spans": SPAN_LIMIT,
    "supports": SPAN_LIMIT + 1,
    "cases": 500,
    "traffic": 100,
    "combinations": 200,
    "scenarios": 50,
}

# Between these, the products and quotients of the analysis stay within the range of a double.
SMALLEST = 1e-30
LARGEST = 1e30


def past_limit(count: int, limit: int, things: str) -> str:
    return f"{count:,} {things} are more than the limit of {limit:,}"
