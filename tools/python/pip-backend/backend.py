# SPDX-License-Identifier: GPL-2.0
"""Packs st7066.py as a wheel, by the one hook of PEP 517 that pip needs.

pip would first download any other backend, and a display's machine may have no
network.
"""

from __future__ import annotations

import base64
import hashlib
import zipfile
from pathlib import Path

VERSION = "1.0"

METADATA = f"""\
Metadata-Version: 2.1
Name: st7066
Version: {VERSION}
Summary: Character LCDs through the st7066 driver, with RPLCD's interface
License: GPL-2.0-only
Requires-Python: >=3.9
"""

WHEEL = """\
Wheel-Version: 1.0
Generator: st7066
Root-Is-Purelib: true
Tag: py3-none-any
"""


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    """Write the wheel, and return its file's name."""
    info = f"st7066-{VERSION}.dist-info"
    name = f"st7066-{VERSION}-py3-none-any.whl"
    files = {
        "st7066.py": Path("st7066.py").read_bytes(),
        f"{info}/METADATA": METADATA.encode(),
        f"{info}/WHEEL": WHEEL.encode(),
    }
    record = ""
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, data in files.items():
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest())
            digest = digest.rstrip(b"=")
            record += f"{path},sha256={digest.decode()},{len(data)}\n"
            wheel.writestr(path, data)
        wheel.writestr(f"{info}/RECORD", f"{record}{info}/RECORD,,\n")
    return name
