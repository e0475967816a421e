"""Elastic coefficients of a sheet over equal spans, as in the beam diagrams of the AISC Manual, Part 3."""

from typing import NamedTuple


class SpanCoefficients(NamedTuple):
    """Moments over P L or w L², and deflection over w L⁴ / E I."""

    point: float  # sagging, under a load in the middle of an end span
    sagging: float  # with an end span loaded
    hogging: float  # with the spans beside a support loaded
    hogging_all_loaded: float
    deflection: float  # with all spans loaded


# By the number of spans. Three stand for any more, and none for a cantilever.
COEFFICIENTS = {
    0: SpanCoefficients(point=0.0, sagging=0.0, hogging=0.5, hogging_all_loaded=0.5, deflection=0.125),
    1: SpanCoefficients(point=0.25, sagging=0.125, hogging=0.0, hogging_all_loaded=0.0, deflection=0.0130),
    2: SpanCoefficients(
        point=0.203, sagging=0.096, hogging=0.125, hogging_all_loaded=0.125, deflection=0.0054
    ),
    3: SpanCoefficients(point=0.20, sagging=0.094, hogging=0.117, hogging_all_loaded=0.1, deflection=0.0069),
}
