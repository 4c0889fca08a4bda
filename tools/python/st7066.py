# SPDX-License-Identifier: GPL-2.0
"""Character displays through the st7066 driver, with other libraries' calls.

A program that was written for RPLCD, or for a copy of I2C_LCD_driver.py, needs
only another import line::

    from st7066 import CharLCD
    import st7066 as I2C_LCD_driver

The manual's page "Python" lists what differs.
"""

from __future__ import annotations

import contextlib
import errno
import os
import re
import stat
import unicodedata
import weakref
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

__all__ = ["CharLCD", "CustomCharacters", "Lcd", "cleared", "cursor", "lcd"]

# HD44780U datasheet, "Display Data RAM" and "Character Generator RAM"
_DDRAM_SIZE = 80
_LINE_SIZE = 40
_SECOND_LINE = 0x40
_SLOTS = 8
_SLOT_ROWS = 8
_GLYPH_CODES = 16
_GLYPH_DOTS = 0x1f
_MAX_ROWS = 4

# The same, table 6: an instruction is known by its highest bit that is set.
_CLEAR = 0x01
_RETURN_HOME = 0x02
_SET_DDRAM_ADDRESS = 0x80

_ASK_THE_DOCTOR = '"lcdctl doctor" says what to do'
_REMEDIES = {
    errno.EACCES: 'run "sudo adduser $USER video", and log in again',
    errno.EPERM: "a container needs it as --device",
    errno.EBUSY: "another program has it, and the attribute exclusive is set",
}

# What stands for the address of a display that is not on I2C
_NOT_ON_I2C = -1


def _no_display(reason: str) -> OSError:
    return OSError(errno.ENOENT, f"{reason}; {_ASK_THE_DOCTOR}")


def _find_display(address: int | None, port: int | None) -> str:
    """Return the only display's name, or that of the one at an address."""
    places = {}
    for columns in sorted(Path("/sys/class/misc").glob("lcd*/columns")):
        # An I2C client is named for its bus and address, as in 1-0027.
        parent = (columns.parent / "device").resolve().name
        client = re.fullmatch(r"(\d+)-([0-9a-f]{4})", parent)
        places[columns.parent.name] = (
            (int(client[1]), int(client[2], 16)) if client
            else (None, _NOT_ON_I2C))
    if not places:
        raise _no_display(
            "The st7066 driver has no display. Set one up with "
            '"sudo lcdctl setup", or do without one by '
            '"sudo modprobe st7066 virtual=20x4"')

    names = list(places)
    if len(names) > 1 and address is not None:
        names = [name for name in names if places[name][1] == address]
        names.sort(key=lambda name: places[name][0] != port)
    if not names:
        where = "on GPIO" if address == _NOT_ON_I2C else f"at {address:#x}"
        raise OSError(errno.ENOENT, f"No display is {where}; choose one of "
                      f"{', '.join(places)} with device=")
    return names[0]


class _Device:
    """A display's device and attributes."""

    def __init__(self, name: str | os.PathLike[str]) -> None:
        self._path = Path("/dev", name)
        self._fd: int | None = None
        # The escapes that show the cursor now, if it shows
        self._cursor = ""

        # A container may know the device by another name, so go by its number.
        with self._naming_remedy():
            status = self._path.stat()
        number = f"{os.major(status.st_rdev)}:{os.minor(status.st_rdev)}"
        self._folder = Path("/sys/dev/char", number)
        if not (stat.S_ISCHR(status.st_mode)
                and (self._folder / "columns").exists()):
            raise _no_display(f"{self._path} is no display of st7066's")

    @contextlib.contextmanager
    def _naming_remedy(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            remedy = _REMEDIES.get(error.errno or 0, _ASK_THE_DOCTOR)
            raise OSError(error.errno, f"{error.strerror}: {self._path}; "
                          f"{remedy}") from None

    def attribute(self, name: str) -> str:
        return (self._folder / name).read_text().strip()

    def send(self, text: str, cursor: str) -> None:
        """Write text and the cursor's escapes, to be drawn as one change."""
        if not text and cursor == self._cursor:
            return
        self._cursor = cursor
        # A hidden cursor waits at home, where the next program has room.
        text += "\033[Lc\033[Lb" + (cursor or "\033[H")
        with self._naming_remedy():
            if self._fd is None:
                self._fd = os.open(self._path, os.O_WRONLY)
            try:
                os.write(self._fd, text.encode("utf-8", "surrogateescape"))
            except OSError as error:
                # The driver has kept the text, and shows it after the fault.
                if error.errno != errno.EIO:
                    raise

    def close(self) -> None:
        """Hide the cursor and close the device. The next send() opens it."""
        if self._fd is None:
            return
        # The display may have been unbound meanwhile.
        with contextlib.suppress(OSError):
            self.send("", "")
        os.close(self._fd)
        self._fd = None


# The driver gives these several cells: ℃, ℉, ligatures and most fractions.
_WIDE = re.compile("[\u2103\u2109\ufb00-\ufb06\u2150\u2151\u2155-\u215e]")
_KANA = re.compile("[\u3041-\u30fa]+")
_SKIN_TONE = re.compile("[\U0001f3fb-\U0001f3ff]")

# The driver takes ASCII for characters and ESC for an escape. So these codes
# are asked for by what each ROM has there, and ESC is otherwise a blank.
_ROM_CHARACTERS = {
    "a00": {0x5c: "¥", 0x7e: "→"},
    "st7032": {0x5c: "¥", 0x7e: "→"},
    "a02": {0x1b: "←"},
    "0b": {0x1b: "∫", 0x60: "‘"},
    "0t": {0x5c: "¢", 0x7e: "↵"},
}


def _spell(text: str, rom: str) -> str:
    """Return text such that each character takes exactly one cell."""
    text = unicodedata.normalize("NFC", text)
    text = _WIDE.sub(lambda wide: unicodedata.normalize("NFKC", wide[0])
                     .replace("\N{FRACTION SLASH}", "/"), text)
    if rom == "a00":
        # There a kana's voicing mark is a character of its own.
        text = _KANA.sub(lambda kana: unicodedata.normalize("NFD", kana[0])
                         .translate({0x3099: "ﾞ", 0x309a: "ﾟ"}), text)
    return "".join(
        character for character in _SKIN_TONE.sub("", text)
        if unicodedata.category(character) not in ("Mn", "Me", "Cf"))


class _Screen:
    """The memory and modes of a controller, drawn through the driver.

    Direction, wrapping, the shift and a dark display are worked out here and
    never asked of the driver. So not even a killed program leaves them set.

    A cell is a string of one character, as the driver is to get it. An address
    counts the cells of memory, one DDRAM line after another.
    """

    def __init__(self, device: _Device, modes: str) -> None:
        self.device = device
        self.rows = int(device.attribute("rows"))
        self.columns = int(device.attribute("columns"))
        self.rom = device.attribute("charset")
        self.on = True
        # The escapes that turn the cursor on, if it is wanted
        self.cursor = ""
        self.address = 0

        self._line_size = _LINE_SIZE if self.rows > 1 else _DDRAM_SIZE
        # Rows 2 and 3 go on where 0 and 1 end, or else have a second chip.
        two_chips = self.rows > 2 and 2 * self.columns > _LINE_SIZE
        lower = _DDRAM_SIZE if two_chips else self.columns
        self._row_starts = (0, _LINE_SIZE, lower, lower + _LINE_SIZE)
        self._memory = [" "] * (_DDRAM_SIZE * (2 if two_chips else 1))
        self._shift = 0
        self._window = self._find_window()

        # Only initialising undoes these two, but it makes the glass flicker.
        if (device.attribute("direction") != "ltr"
                or device.attribute("autoshift") != "0"):
            modes = "\033[LI" + modes
        weakref.finalize(self, device.close)
        self.draw(first=modes + "\033[LD\f")

    def _find_window(self) -> list[list[int]]:
        """Return the addresses that each row shows."""
        size = self._line_size
        return [[start - start % size + (start + self._shift + column) % size
                 for column in range(self.columns)]
                for start in self._row_starts[:self.rows]]

    def address_of(self, row: int, column: int) -> int:
        return (self._row_starts[row] + column) % len(self._memory)

    def cell_of_code(self, code: int) -> str:
        """Return the cell that shows a ROM code or a glyph."""
        if code not in range(0x100):
            raise ValueError(f"{code!r} is no ROM code from 0 to 255")
        if code < _GLYPH_CODES:
            return chr(code % _SLOTS)
        return _ROM_CHARACTERS.get(self.rom, {}).get(code) or (
            bytes([code]).decode("ascii", "surrogateescape")
            .replace("\033", " "))

    def cell_before(self, address: int) -> str:
        return self._memory[address - 1]

    def cell_of(self, character: str, before: str) -> str:
        """Return the cell that shows a character that follows another."""
        if " " <= character <= "~" or character < chr(_SLOTS):
            return character
        category = unicodedata.category(character)
        if category == "Cc":
            return " "
        if self.rom == "raw" and character <= "\xff":
            return self.cell_of_code(ord(character))
        if self.rom == "raw" or category == "Cs":
            return "?"
        # Tutorials use these two for their codes in the common ROM.
        if character == "\xdf" and not before.isalpha():
            return "°"
        return "█" if character == "\xff" else character

    def store(self, address: int, cell: str) -> bool:
        """Put a cell into memory, and return whether that changed it."""
        changed = self._memory[address] != cell
        self._memory[address] = cell
        return changed

    def draw(self, addresses: Collection[int] = (), first: str = "") -> None:
        """Send the escapes of first, these cells, and the cursor."""
        out, cursor = [first], ""
        for row, shown in enumerate(self._window):
            in_place = False
            for column, address in enumerate(shown if addresses else ()):
                if address not in addresses:
                    in_place = False
                    continue
                if not in_place:
                    out.append(f"\033[Lx{column}y{row};")
                cell = self._memory[address] if self.on else " "
                out.append(cell)
                # A move after each high code keeps two from forming UTF-8.
                in_place = cell.isascii()
            if self.on and self.cursor and self.address in shown:
                column = shown.index(self.address)
                cursor = f"\033[Lx{column}y{row};{self.cursor}"
        self.device.send("".join(out), cursor)

    def draw_all(self) -> None:
        self.draw(range(len(self._memory)))

    def shift(self, leftward: int) -> None:
        """Move the picture over the memory. The caller draws it."""
        if leftward:
            self._shift += leftward
            self._window = self._find_window()

    def home(self) -> None:
        shifted = range(len(self._memory) if self._shift else 0)
        self.address = 0
        self.shift(-self._shift)
        self.draw(shifted)

    def clear(self) -> None:
        self._memory = [" "] * len(self._memory)
        self.address = 0
        self.shift(-self._shift)
        self.draw(first="\f")

    def define_glyph(self, slot: int, rows: Iterable[int]) -> None:
        dots = bytes(row & _GLYPH_DOTS for row in rows)
        self.draw(first=f"\033[LG{slot:d}{dots.hex()};")


def _backlight_escape(on: object) -> str:
    return "\033[L+" if on else "\033[L-"


def _refuse_instruction(instruction: int) -> NotImplementedError:
    return NotImplementedError(
        f"The raw instruction {instruction:#04x} cannot be sent, since the "
        "driver has to know the display's state to repair it. Use the methods "
        "and properties of st7066.CharLCD.")


def _check_choice(name: str, value: str, choices: Collection[str]) -> str:
    if value not in list(choices):
        raise ValueError(f"{name} is {' or '.join(choices)}, not {value!r}")
    return value


# The parameters of RPLCD's classes, each in its order
_GLASS_PARAMETERS = ("cols", "rows", "dotsize", "charmap", "auto_linebreaks")
_I2C_PARAMETERS = ("i2c_expander", "address", "expander_params", "port",
                   *_GLASS_PARAMETERS, "backlight_enabled")
_GPIO_PARAMETERS = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data",
                    "pin_backlight", "backlight_mode", "backlight_enabled",
                    *_GLASS_PARAMETERS, "compat_mode")

_CURSORS = {"hide": "", "line": "\033[LC", "blink": "\033[LB"}


class LCDConfig(NamedTuple):
    """A display's size, as CharLCD.lcd gives it."""

    rows: int
    cols: int
    dotsize: int


class CharLCD:
    """A display with the interface of RPLCD's classes for I2C and GPIO pins.

    It takes the arguments of either. Among several displays, address and port
    choose one; or device names it, as "lcd1" or "/dev/lcd1". The wiring, the
    size and the ROM are the driver's, so those arguments change nothing.
    """

    def __init__(self, *values: Any,
                 device: str | os.PathLike[str] | None = None,
                 **named: Any) -> None:
        on_i2c = values and isinstance(values[0], str)
        order = _I2C_PARAMETERS if on_i2c else _GPIO_PARAMETERS
        given = dict(zip(order, values), **named)
        unknown = given.keys() - {*_I2C_PARAMETERS, *_GPIO_PARAMETERS}
        if unknown:
            raise TypeError(f"CharLCD() has no argument {min(unknown)!r}")
        if len(given) != len(values) + len(named):
            raise TypeError("CharLCD() got too many arguments, or one twice")

        if device is None:
            pins = _NOT_ON_I2C if "pins_data" in given else None
            device = _find_display(given.get("address", pins),
                                   given.get("port", 1))
        dotsize = given.get("dotsize", 8)
        self._backlight = bool(given.get("backlight_enabled", True))
        font = "\033[LF" if dotsize == 10 else "\033[Lf"
        self._screen = _Screen(_Device(device),
                               font + _backlight_escape(self._backlight))

        self.lcd = LCDConfig(self._screen.rows, self._screen.columns, dotsize)
        self.auto_linebreaks = bool(given.get("auto_linebreaks", True))
        # The last character filled its row, so the cursor is in the next.
        self.recent_auto_linebreak = False
        self._row = self._column = 0
        self._align, self._shift_mode = "left", "cursor"
        self._cursor_mode = "hide"

    def __enter__(self) -> CharLCD:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self, clear: bool = False) -> None:
        """Let go of the device until the next call. The text stays."""
        if clear:
            self.clear()
        self._screen.device.close()

    def _move(self, row: int, column: int) -> None:
        self._screen.address = self._screen.address_of(row, column)
        self._row, self._column = row, column

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The cursor's row and column, from 0."""
        return self._row, self._column

    @cursor_pos.setter
    def cursor_pos(self, place: Sequence[int]) -> None:
        if not hasattr(place, "__getitem__") or len(place) != 2:
            raise ValueError(f"cursor_pos is (row, column), not {place!r}")
        row, column = place
        if self.auto_linebreaks and not (row in range(self.lcd.rows)
                                         and column in range(self.lcd.cols)):
            raise ValueError(f"cursor_pos {place!r} is off the display, which "
                             f"has {self.lcd.rows} rows of {self.lcd.cols}")
        if row not in range(_MAX_ROWS):
            raise IndexError(f"no display has a row {row!r}")
        self._move(row, int(column))
        self._screen.draw()

    @property
    def cursor_mode(self) -> str:
        """The cursor's look: "hide", "line" or "blink"."""
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, mode: str) -> None:
        self._cursor_mode = _check_choice("cursor_mode", mode, _CURSORS)
        self._screen.cursor = _CURSORS[mode]
        self._screen.draw()

    @property
    def text_align_mode(self) -> str:
        """The edge from which text runs: "left" or "right"."""
        return self._align

    @text_align_mode.setter
    def text_align_mode(self, mode: str) -> None:
        self._align = _check_choice("text_align_mode", mode, ("left", "right"))

    @property
    def write_shift_mode(self) -> str:
        """What moves when a character is written: "cursor" or "display"."""
        return self._shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, mode: str) -> None:
        self._shift_mode = _check_choice("write_shift_mode", mode,
                                         ("cursor", "display"))

    @property
    def display_enabled(self) -> bool:
        """Whether the text shows. It is kept while it does not."""
        return self._screen.on

    @display_enabled.setter
    def display_enabled(self, on: bool) -> None:
        self._screen.on = bool(on)
        self._screen.draw_all()

    @property
    def backlight_enabled(self) -> bool:
        """Whether the backlight was last turned on."""
        return self._backlight

    @backlight_enabled.setter
    def backlight_enabled(self, on: bool) -> None:
        self._backlight = bool(on)
        self._screen.draw(first=_backlight_escape(on))

    def _row_start(self) -> int:
        return 0 if self._align == "left" else self.lcd.cols - 1

    def _next_row(self) -> int:
        return self._row + 1 if self._row + 1 < self.lcd.rows else 0

    def _put(self, cell: str, written: set[int]) -> None:
        """Store a cell at the cursor, add its address, and move on."""
        screen = self._screen
        direction = 1 if self._align == "left" else -1
        written.add(screen.address)
        changed = screen.store(screen.address, cell)
        # RPLCD skips a cell of a row that it has already, and its shift too.
        if self._shift_mode == "display" and (
                changed or self._column >= self.lcd.cols):
            screen.shift(direction)

        column = self._column + direction
        self.recent_auto_linebreak = self.auto_linebreaks and (
            column >= self.lcd.cols if direction > 0 else column < 0)
        if self.recent_auto_linebreak:
            self._move(self._next_row(), self._row_start())
        else:
            self._move(self._row, column)

    def _show(self, written: set[int]) -> None:
        if self._shift_mode == "cursor":
            self._screen.draw(written)
        else:
            self._screen.draw_all()

    def write_string(self, value: str) -> None:
        r"""Write text at the cursor.

        "\n" goes down a row and "\r" to the row's start, and neither erases.
        "\0" to "\7" are the glyphs. Any other control is a blank.
        """
        screen = self._screen
        text = "".join(value)
        if not text.isascii():
            text = _spell(text, screen.rom)

        written: set[int] = set()
        characters = enumerate(text)
        for index, character in characters:
            if character not in "\r\n":
                before = (text[index - 1] if index
                          else screen.cell_before(screen.address))
                self._put(screen.cell_of(character, before), written)
            elif (self.recent_auto_linebreak
                  and text.startswith(("\r\n", "\n\r"), index)):
                next(characters)
            elif character == "\r":
                self._move(self._row, self._row_start())
            else:
                self._move(self._next_row(), self._column)
        self._show(written)

    def write(self, value: int) -> None:
        """Write a ROM code, or a glyph's number, at the cursor."""
        written: set[int] = set()
        self._put(self._screen.cell_of_code(value), written)
        self._show(written)

    def cr(self) -> None:
        """Go to the start of the row."""
        self.write_string("\r")

    def lf(self) -> None:
        """Go down a row, or from the last to the first."""
        self.write_string("\n")

    def crlf(self) -> None:
        """Go to the start of the next row."""
        self.write_string("\r\n")

    def clear(self) -> None:
        """Blank the display and go home. Text that follows does not blink."""
        self._row = self._column = 0
        self._screen.clear()

    def home(self) -> None:
        """Go to the first cell, and undo the shift."""
        self._row = self._column = 0
        self._screen.home()

    def shift_display(self, amount: int) -> None:
        """Move all rows to the right, or to the left if amount is negative."""
        self._screen.shift(-int(amount))
        self._screen.draw_all()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define glyph 0 to 7 as eight rows of five dots, from the top."""
        # Programs may catch RPLCD's type of error.
        if location not in range(_SLOTS) or len(bitmap) != _SLOT_ROWS:
            raise AssertionError("a glyph has a location from 0 to 7, and a "
                                 "bitmap of 8 rows")
        self._screen.define_glyph(location, bitmap)

    def command(self, value: int) -> None:
        """Raise NotImplementedError: only the driver sends instructions."""
        raise _refuse_instruction(value)


@contextlib.contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Start a with block by moving the cursor."""
    lcd.cursor_pos = row, col
    yield


@contextlib.contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Start a with block by clearing the display."""
    lcd.clear()
    yield


class Lcd:
    """A display with the calls of I2C_LCD_driver.py and its many copies.

    The arguments choose among several displays, as those of CharLCD do.
    """

    def __init__(self, addr: int | None = None, port: int = 1, *,
                 address: int | None = None,
                 device: str | os.PathLike[str] | None = None) -> None:
        if device is None:
            device = _find_display(addr or address, port)
        self._screen = _Screen(_Device(device), _backlight_escape(True))

    def _write(self, pieces: Iterable[str | int], row: int, pos: int) -> None:
        """Write characters and ROM codes on through memory, as a chip does."""
        screen = self._screen
        written = set()
        address = screen.address_of(row, pos)
        for piece in pieces:
            before = screen.cell_before(address)
            screen.store(address, screen.cell_of_code(piece)
                         if isinstance(piece, int)
                         else screen.cell_of(piece, before))
            written.add(address)
            address = screen.address_of(0, address + 1)
        screen.address = address
        screen.draw(written)

    def _pieces_of(self, string: str) -> list[str | int]:
        """A control is a ROM code here, except for those that are space."""
        return [ord(character)
                if unicodedata.category(character) == "Cc"
                and character not in "\t\n\r" else character
                for character in _spell("".join(string), self._screen.rom)]

    @staticmethod
    def _row_of(line: int) -> int:
        if line not in range(1, _MAX_ROWS + 1):
            raise ValueError(f"line is from 1 to 4, not {line!r}")
        return line - 1

    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        """Write text. line counts the rows from 1, and pos columns from 0."""
        self._write(self._pieces_of(string), self._row_of(line), pos)

    lcd_display_string_pos = lcd_display_string

    def lcd_display_extended_string(self, string: str, line: int = 1) -> None:
        """Write text in which the likes of {0xDF} stand for ROM codes."""
        pieces: list[str | int] = []
        parts = re.split(r"\{(0[xX][0-9a-fA-F]{2})\}", string)
        for index, part in enumerate(parts):
            pieces += [int(part, 16)] if index % 2 else self._pieces_of(part)
        self._write(pieces, self._row_of(line), 0)

    def lcd_write_char(self, charvalue: int, mode: int = 1) -> None:
        """Write a ROM code, or a glyph's number, at the cursor."""
        self.lcd_write(charvalue, mode)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Run Clear, Return Home or Set DDRAM Address; mode 1 writes a code.

        Any other instruction raises NotImplementedError.
        """
        if mode:
            self._write([cmd], 0, self._screen.address)
        elif cmd & _SET_DDRAM_ADDRESS:
            row, column = divmod(cmd - _SET_DDRAM_ADDRESS, _SECOND_LINE)
            self._write([], row, column)
        elif cmd == _CLEAR:
            self._screen.clear()
        elif cmd >> 1 == _RETURN_HOME >> 1:
            self._screen.home()
        else:
            raise _refuse_instruction(cmd)

    def lcd_clear(self) -> None:
        """Blank the display and go home. Text that follows does not blink."""
        self._screen.clear()

    def backlight(self, state: int | str) -> None:
        """Turn the backlight on with 1 or "on", and off with 0 or "off"."""
        on = state.lower() == "on" if isinstance(state, str) else state
        self._screen.draw(first=_backlight_escape(on))

    lcd_backlight = backlight

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Define the glyphs from 0 on, each as eight rows of five dots."""
        rows = [row for glyph in fontdata for row in glyph]
        for start in range(0, len(rows), _SLOT_ROWS):
            self._screen.define_glyph(start // _SLOT_ROWS % _SLOTS,
                                      rows[start:start + _SLOT_ROWS])


lcd = Lcd


class CustomCharacters:
    """Glyphs for an Lcd, as the attributes char_1_data to char_8_data.

    Each is eight strings such as "01010". One that is not set is blank.
    """

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        for slot in range(_SLOTS):
            setattr(self, f"char_{slot + 1}_data", ["00000"] * _SLOT_ROWS)

    def load_custom_characters_data(self) -> None:
        """Define the glyphs 0 to 7."""
        self.lcd.lcd_load_custom_chars(
            [int(row, 2) for row in getattr(self, f"char_{slot + 1}_data")]
            for slot in range(_SLOTS))
