"""The parameters of a coordinate system, taken from its PROJJSON."""
import math

METHODS = {
    "Transverse Mercator": "TransverseMercator",
    "Transverse Mercator (South Orientated)": "TransverseMercatorSouth",
    "Lambert Conic Conformal (1SP)": "LambertConic",
    "Lambert Conic Conformal (2SP)": "LambertConic",
    "Lambert Conic Conformal (2SP Michigan)": "LambertConic",
    "Albers Equal Area": "Albers",
    "Lambert Azimuthal Equal Area": "LambertAzimuthal",
    "Lambert Cylindrical Equal Area": "CylindricalEqualArea",
    "Mollweide": "Mollweide",
    "Popular Visualisation Pseudo Mercator": "WebMercator",
    "Mercator (variant A)": "Mercator",
    "Mercator (variant B)": "Mercator",
    "Hotine Oblique Mercator (variant A)": "HotineNaturalOrigin",
    "Hotine Oblique Mercator (variant B)": "HotineCentre",
    "Oblique Stereographic": "ObliqueStereographic",
    "Cassini-Soldner": "Cassini",
    "American Polyconic": "Polyconic",
    "Krovak": "KrovakSouthWest",
    "Krovak (North Orientated)": "Krovak",
    "Colombia Urban": "ColombiaUrban",
}

# The columns of the table, each with the EPSG codes of the parameters that fill it.
PARAMETERS = {
    "latitude": (8801, 8811, 8821), "longitude": (8802, 8812, 8822, 8833), "scale": (8805, 8815, 8819, 1038),
    "easting": (8806, 8816, 8826), "northing": (8807, 8817, 8827), "parallel1": (8823, 8818), "parallel2": (8824,),
    "azimuth": (8813, 1036), "skew": (8814,), "height": (1039,),
}
AXES = {"TransverseMercatorSouth": [{"west", "south"}], "KrovakSouthWest": [{"west", "south"}]}


def factor(unit) -> float:
    """To metres or degrees."""
    if isinstance(unit, str):
        return 1.0
    return math.degrees(unit["conversion_factor"]) if unit["type"] == "AngularUnit" else unit["conversion_factor"]


def amount(value) -> float:
    return value["value"] * factor(value["unit"]) if isinstance(value, dict) else value


def datum_of(crs: dict) -> dict:
    base = crs.get("base_crs", crs)
    return base.get("datum") or base["datum_ensemble"]


def prime_meridian(crs: dict) -> float:
    return amount(datum_of(crs).get("prime_meridian", {}).get("longitude", 0))


def unit_of(crs: dict) -> float:
    return factor(crs["coordinate_system"]["axis"][0]["unit"])


def projection(crs: dict) -> tuple[str, str] | None:
    """The method and its parameters, or None if the product has no such method."""
    if "conversion" not in crs:
        return "None", ""
    method = METHODS.get(crs["conversion"]["method"]["name"])
    directions = {axis["direction"] for axis in crs["coordinate_system"]["axis"][:2]}
    given = {item.get("id", {}).get("code"): amount(item) for item in crs["conversion"].get("parameters", [])}
    known = {code for codes in PARAMETERS.values() for code in codes}
    if method is None or directions not in AXES.get(method, [{"east", "north"}]) or set(given) - known:
        return None
    values = [next((f"{given[code]:.12g}" for code in codes if code in given), "") for codes in PARAMETERS.values()]
    return method, ",".join(values).rstrip(",")
