"""Dates as people write them, in English or German."""

import datetime
import re

from reportgen.reading.wording import Refused, shown, unwanted

_MONTHS = (
    "january januar jänner", "february februar", "march märz maerz mrz", "april", "may mai", "june juni", "july juli",
    "august", "september", "october oktober", "november", "december dezember",
)  # fmt: skip
_TIME_OF_DAY = r"[t ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:z|[ap]m|[-+]\d\d:?\d\d)?$"
_FIX = "Write it as year-month-day, like 2025-03-14."


def read_date(value: object) -> datetime.date:
    if isinstance(value, datetime.date):
        return datetime.date(value.year, value.month, value.day)
    dates = set()
    if isinstance(value, str) and len(value) <= 60:
        for year, month, day in _readings(re.sub(_TIME_OF_DAY, "", value.strip().lower())):
            try:
                dates.add(datetime.date(year, month, day))
            except ValueError:
                continue
    if not dates:
        raise unwanted(value, "a date with its day, month and full year", _FIX)
    if len(dates) > 1:
        first, second = sorted(dates)
        raise Refused(f"{shown(value)} could be {first} or {second}", _FIX)
    return dates.pop()


def _readings(text: str) -> list[tuple[int, int, int]]:
    if match := re.fullmatch(r"(\d{4})[-./ ]+(\d\d?)[-./ ]+(\d\d?)|(\d{4})(\d\d)(\d\d)", text):
        year, month, day = (int(part) for part in match.groups() if part)
        return [(year, month, day)]
    if match := re.fullmatch(r"(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4})", text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        # Only with points does everyone put the day first.
        return [(year, second, first)] + ([] if match[2] == "." else [(year, first, second)])
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th)\b|\bof\b|^[a-z]+(?:day|tag|woch),?", "", text)
    words, numbers = re.findall(r"[^\W\d_]+", text), sorted(re.findall(r"\d+", text), key=len)
    if len(words) != 1 or len(words[0]) < 3 or [len(number) for number in numbers] not in ([1, 4], [2, 4]):
        return []
    return [
        (int(numbers[1]), month, int(numbers[0]))
        for month, names in enumerate(_MONTHS, 1)
        if any(name.startswith(words[0]) for name in names.split())
    ]
