"""The lines of a GMAT script that set its atmosphere."""

import space_weather
from air_drag import Weather
from errors import UnsupportedError


def statements(model: str, weather: Weather) -> list[str]:
    """For a force model named Forces."""
    if model == "exponential":
        return ["Forces.Drag.AtmosphereModel = Exponential"]
    if model != "jacchia-roberts":
        raise UnsupportedError(f"this GMAT has no {model} atmosphere")
    fields: dict[str, float | str] = {"AtmosphereModel": "JacchiaRoberts"}
    if weather:
        if weather[2] == 0:
            raise UnsupportedError("GMAT replaces a Kp of 0 with its default of 3")
        fields |= zip(("F107", "F107A", "MagneticIndex"), weather, strict=True)
    else:
        fields["HistoricWeatherSource"] = fields["PredictedWeatherSource"] = (
            "'CSSISpaceWeatherFile'"
        )
        fields["CSSISpaceWeatherFile"] = f"'{space_weather.text_file()}'"
    return [f"Forces.Drag.{name} = {value}" for name, value in fields.items()]
