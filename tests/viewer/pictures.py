"""Reading saved pictures."""

import io
from xml.etree import ElementTree

import numpy as np
from PIL import Image, ImageColor


def share_of(png, color):
    """How much of a picture is close to a color."""
    shades = np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), int)
    return (np.abs(shades - ImageColor.getrgb(color)).max(axis=2) < 45).mean()


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]
