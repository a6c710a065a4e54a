"""How people spell units, zones and dates. A further spelling is a further word here."""


def word_set(text: str) -> frozenset[str]:
    """The words of a text, which is easier to read than a list of strings."""
    return frozenset(text.split())


# Units. Each has its spellings, and its size in MW, euros, shares of one, minutes, metres or
# degrees.
POWER = {
    "W": ("w watt watts", "0.000001"),
    "kW": ("kw kilowatt kilowatts", "0.001"),
    "MW": ("mw maw megawatt megawatts", "1"),
    "GW": ("gw gigawatt gigawatts", "1000"),
}
MONEY = {
    "€": ("€ eur euro euros", "1"),
    "ct": ("ct ct. ¢ cent cents eurocent €ct €cent", "0.01"),
    "T€": ("t€ teur k€ keur", "1000"),
}
SHARE = {"%": ("% prozent percent pct", "0.01"), "p.u.": ("p.u. pu", "1")}
DURATION = {"min": ("min minute minuten minutes", "1"), "h": ("h std stunde stunden hours", "60")}
LENGTH = {"m": ("m", "1")}
ANGLE = {"°": ("° grad", "1")}
# After a power, these make it an energy, or leave it as it is.
HOURS = "h|stunden?|hours?"
ELECTRIC = r"el\.?|elektr\.?|elektrisch|e|p|peak|ac|dc"
# After a slash: how many of them make an hour, and what counts single items.
PER_HOUR = dict.fromkeys(("h", "std", "std.", "stunde", "hour", "bh", "betriebsstunde"), 1)
PER_HOUR |= dict.fromkeys(
    ("15min", "15minuten", "0,25h", "1/4h", "¼h", "viertelstunde", "vh", "qh"), 4
)
PER_ITEM = word_set("start stueck stk stk. item anfahrt")

# Zones, as patterns.
LOCAL_TIME = (
    r"(?:CET|MEZ) ?(?:/|-|und|bzw\.?|or|oder)? ?(?:CEST|MESZ)|(?:CEST|MESZ) ?/ ?(?:CET|MEZ)"
    r"|CE\(S\)T|ME\(S\)Z|(?:UTC|GMT) ?\+1 ?/ ?(?:UTC|GMT)? ?\+?2|(?:Europe/)?Berlin(?:er Zeit)?"
    r"|Europe/(?:Vienna|Zurich|Amsterdam|Brussels|Luxembourg|Paris|Copenhagen|Prague|Warsaw)"
    r"|(?:Sommerzeit|Zeitumstellung|DST)[:= ]+(?:ja|yes|on|true)"
    r"|Ortszeit|Lokal(?:e? ?zeit)?|local(?: ?time)?|(?:gesetzliche|deutsche)r? Zeit|German time"
    r"|Sommer-? ?(?:/|und) ?Winterzeit|Winter-? ?(?:/|und) ?Sommerzeit"
    r"|(?:mit|inkl\.?|with) (?:Sommerzeit|Zeitumstellung|DST)"
)
WINTER_TIME_ALL_YEAR = (
    r"(?:ohne|keine) (?:Sommerzeit(?:umstellung)?|Zeitumstellung)|(?:no|without|ohne) DST"
    r"|(?:Sommerzeit|Zeitumstellung|DST)[:= ]+(?:nein|no|off|aus|false)"
    r"|(?:ganzjährig|durchgehend|immer) (?:in )?(?:MEZ|CET)|MEWZ"
    r"|(?:MEZ|CET),? (?:ganzjährig|durchgehend|all year)"
    r"|Normalzeit|Winterzeit|Standardzeit|(?<!ern )(?<!fic )standard time|winter time"
)
WINTER_TIME = "MEZ|CET|mitteleuropäischer? Zeit|Central European Time"
SUMMER_TIME = "MESZ|CEST|Sommerzeit|summer time"
SEASONS = {"WZ": "MEZ", "SZ": "MESZ"}  # only as a whole cell
UNIVERSAL_TIME = "(?:Etc/)?UTC(?:±0)?|GMT|Weltzeit|Zulu|Greenwich|universal"

# Dates.
MONTHS = (
    "januar january jan",
    "februar february feb",
    "märz maerz march mär mrz mar",
    "april apr",
    "mai may",
    "juni june jun",
    "juli july jul",
    "august aug",
    "september sept sep",
    "oktober october okt oct",
    "november nov",
    "dezember december dez dec",
)
WEEKDAYS = word_set(
    "montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag mo di mi do fr sa so "
    "monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun"
)
