"""Pictures for tests."""

import base64
import io

from PIL import Image

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 160, 0), (0, 0, 255), (255, 255, 255)
# `quartered((64, 96))` as a phone stores a portrait: on its side, with the turn noted in the file.
HEIC = base64.b64decode(
    "AAAAHGZ0eXBoZWljAAAAAG1pZjFoZWljbWlhZgAAAaFtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAA"
    "ADRpbG9jAAAAAERAAAIAAQAAAAABxQABAAAAAAAAAIAAAgAAAAACRQABAAAAAAAAACQAAAA4aWluZgAAAAAAAgAAABVpbmZlAgAA"
    "AAABAABodmMxAAAAABVpbmZlAgAAAQACAABFeGlmAAAAAA5waXRtAAAAAAABAAAA4GlwcnAAAADAaXBjbwAAAHhodmNDAQNwAAAA"
    "kAAAAAAAHvAA/P34+AAADwNgAAEAGEABDAH//wNwAAADAJAAAAMAAAMAHroCQGEAAQArQgEBA3AAAAMAkAAAAwAAAwAeoDCBBZbq"
    "SSmubgIaDAgAAAMAyAAAAwAIQGIAAQAHRAHBcrAiQAAAABNjb2xybmNseAABAA0ABoAAAAAUaXNwZQAAAAAAAABgAAAAQAAAABBw"
    "aXhpAAAAAAMICAgAAAAJaXJvdAMAAAAYaXBtYQAAAAAAAAABAAEFgQIDBIUAAAAaaXJlZgAAAAAAAAAOY2RzYwACAAEAAQAAAKxt"
    "ZGF0AAAAfCgBrxOAeSUTVEf//fPsv/qQQH/nqyWCqC/3MCPviIDL6KrlPB/6FxkUyX8DDOHn+8vE0g4tKR98Wos0t+AVt6b43tLN"
    "ZuZW2ht8XIQJ7fRjb/8rjsbhuv+QYeAth/3/4JN3/M19fNHniJj4kWZXC76AHJ2ILgAAGpx5VcAAAAAGRXhpZgAATU0AKgAAAAgA"
    "AQESAAMAAAABAAYAAAAAAAA="
)


def quartered(size=(300, 200)):
    """Red and green above, blue and white below."""
    image = Image.new("RGB", (2, 2))
    image.putdata([RED, GREEN, BLUE, WHITE])
    return image.resize(size, Image.Resampling.NEAREST)


def encoded(image, kind="JPEG", **options):
    image.save(output := io.BytesIO(), kind, **options)
    return output.getvalue()


def opened(content):
    return Image.open(io.BytesIO(content))


def colour_at(image, u, v):
    return image.convert("RGB").getpixel((int(u * image.width), int(v * image.height)))


def close_to(colour, expected, within=24):
    return all(abs(a - b) <= within for a, b in zip(colour, expected, strict=True))


def is_upright(image):
    places = [(0.25, 0.25), (0.75, 0.25), (0.25, 0.75), (0.75, 0.75)]
    expected = [RED, GREEN, BLUE, WHITE]
    return all(close_to(colour_at(image, *at), colour) for at, colour in zip(places, expected, strict=True))
