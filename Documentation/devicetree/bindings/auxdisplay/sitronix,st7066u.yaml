# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U and similar character display controllers

maintainers:
  - st7066 maintainers <maintainers@st7066.invalid>

description:
  A character display with the HD44780's instructions, on GPIO lines, on a
  backpack with an I2C expander, or with an I2C interface of its own. Every
  property of hit,hd44780.yaml has its name and meaning here too, and a node that
  says hit,hd44780 is described by that binding.

properties:
  compatible:
    description:
      The ST7066U serves for any HD44780 clone. The WS0010 and the US2066, which
      serves for the SSD1311 too, are controllers of character OLEDs. The
      ST7032, the AiP31068 and the US2066 are on I2C. A backpack is named after
      its expander. A node that says sitronix,st7066-size is no device; it
      repeats a backpack's size where existing programs look for it.
    enum:
      - sitronix,st7032
      - sitronix,st7066-mcp23008
      - sitronix,st7066-mcp23017
      - sitronix,st7066-pcf8574
      - sitronix,st7066-size
      - sitronix,st7066u
      - winstar,ws0010
      - wisechip,us2066
      - wuxi,aip31068

  reg:
    maxItems: 1

  label:
    description: lcd1, lcd2 and so on ask for that name, as an alias does.

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    description: E. A 40x4 has a second, for the controller of its lower rows.
    minItems: 1
    maxItems: 2

  rs-gpios:
    description: Register select.
    maxItems: 1

  rw-gpios:
    description: R/W. Without this line, R/W must be grounded.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  sitronix,data-ports:
    description:
      A backpack's ports for DB4 to DB7. An MCP23017's ports 0 to 7 are its
      bank A, and 8 to 15 its bank B. RS, R/W, E and the data must be on one.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 15

  sitronix,enable-ports:
    description:
      The port for E, and a second one for a 40x4.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 15

  sitronix,rs-port:
    description: The port for register select.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  sitronix,rw-port:
    description: The port for R/W. Without it, R/W must be grounded.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  sitronix,backlight-port:
    description: The port that switches the backlight.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  sitronix,backlight-active-low:
    description: A low level on that port lights the backlight.
    type: boolean

  sitronix,colour-ports:
    description:
      The ports for a backlight's red, green and blue, each lit by a low level.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 3
    maxItems: 3
    items:
      maximum: 15

  sitronix,key-ports:
    description:
      The ports for the keys select, right, down, up and left, each a switch to
      ground.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 5
    maxItems: 5
    items:
      maximum: 15

  sitronix,controller:
    description: The controller behind a backpack.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [ "hit,hd44780", "sitronix,st7066u", "winstar,ws0010" ]
    default: sitronix,st7066u

  sitronix,max-write:
    description:
      The most bytes that the chip or its adapter takes in one I2C write. Only a
      PCF8574 can do with one.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 65535

  backlight:
    description: A backlight that can be dimmed.
    $ref: /schemas/types.yaml#/definitions/phandle

  vdd-supply:
    description: The module's supply, if it can be switched.

  display-height-chars:
    description: The number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  display-width-chars:
    description:
      The number of columns. More than 40 need a single row, and more than 20 on
      three or four rows need a second enable line.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  internal-buffer-width:
    description:
      The cells of memory behind a row. Where one controller has three or four
      rows, rows 2 and 3 start after them, and the default is the number of
      columns. Elsewhere it is 40.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  sitronix,bus-readable:
    description:
      The module may drive the data lines, because it runs at the host's voltage
      or through a level shifter. Without this property R/W is never raised.
    type: boolean

  sitronix,volatile-lines:
    description:
      The lines are on an expander that shares the module's supply, and forgets
      their directions when it loses power.
    type: boolean

  sitronix,backlight-trigger:
    description:
      The name of an LED trigger that follows the backlight's state, for a
      backlight made of LEDs.
    $ref: /schemas/types.yaml#/definitions/string

  sitronix,booster:
    description:
      Use the ST7032's voltage booster, as a module on 3.3 V must and a module
      on 5 V must not.
    type: boolean

  sitronix,flip:
    description: The US2066 is to scan its segments and commons the other way.
    type: boolean

  sitronix,sequential-segments:
    description: The US2066's segments are wired in sequence, not odd and even.
    type: boolean

  sitronix,split-row:
    description: The right half of the only row is at address 0x40.
    type: boolean

  sitronix,character-rom:
    description: The controller's character ROM. raw says that it is not known.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [ a00, a02, 0b, 0t, st7032, us2066, raw ]
    default: raw

  sitronix,oscillator-hz:
    description: The slowest that the controller's oscillator may run.
    minimum: 50000
    maximum: 1000000
    default: 190000

required:
  - compatible
  - display-height-chars
  - display-width-chars

allOf:
  - if:
      properties:
        compatible:
          enum:
            - sitronix,st7066u
            - winstar,ws0010
    then:
      properties:
        reg: false
        sitronix,max-write: false
      dependencies:
        sitronix,bus-readable: [ rw-gpios ]
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
    else:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
        sitronix,volatile-lines: false
      dependencies:
        sitronix,bus-readable: [ "sitronix,rw-port" ]

  - if:
      properties:
        compatible:
          enum:
            - sitronix,st7032
            - wuxi,aip31068
    then:
      required:
        - reg
    else:
      properties:
        sitronix,booster: false

  - if:
      properties:
        compatible:
          const: wisechip,us2066
    then:
      properties:
        display-width-chars:
          maximum: 20
      required:
        - reg
    else:
      properties:
        sitronix,flip: false
        sitronix,sequential-segments: false

  - if:
      properties:
        compatible:
          enum:
            - sitronix,st7066-mcp23008
            - sitronix,st7066-mcp23017
            - sitronix,st7066-pcf8574
    then:
      required:
        - reg
        - sitronix,data-ports
        - sitronix,enable-ports
        - sitronix,rs-port
    else:
      properties:
        sitronix,backlight-active-low: false
        sitronix,backlight-port: false
        sitronix,controller: false
        sitronix,data-ports: false
        sitronix,enable-ports: false
        sitronix,rs-port: false
        sitronix,rw-port: false

  - if:
      not:
        properties:
          compatible:
            const: sitronix,st7066-mcp23017
    then:
      properties:
        sitronix,colour-ports: false
        sitronix,key-ports: false

  - if:
      properties:
        compatible:
          const: winstar,ws0010
    then:
      properties:
        sitronix,bus-readable: false

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display-controller {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        display-height-chars = <1>;
        display-width-chars = <16>;
        sitronix,bus-readable;
        sitronix,split-row;
        sitronix,character-rom = "0b";
        sitronix,oscillator-hz = <190000>;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-height-chars = <2>;
            display-width-chars = <8>;
            sitronix,booster;
            sitronix,character-rom = "st7032";
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "sitronix,st7066-pcf8574";
            reg = <0x27>;
            display-height-chars = <4>;
            display-width-chars = <20>;
            sitronix,rs-port = <0>;
            sitronix,rw-port = <1>;
            sitronix,enable-ports = <2>;
            sitronix,backlight-port = <3>;
            sitronix,data-ports = <4 5 6 7>;
            sitronix,character-rom = "a00";
        };
    };
