"""Runs on a board with any release: samples for `doctor` and `calibrate`. The host judges them."""

from binascii import hexlify

import machine

from cprpuck.start import open_port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from cprpuck.board.port import Port

TURN_MS = 100
STREAM_MS = 200


def started(port: "Port", address: int) -> "Any":
    try:
        from cprpuck.drivers.accelerometer import driver
    except ImportError:  # 0.1.0
        from cprpuck.drivers.adxl345 import Adxl345

        sensor: Any = Adxl345(port.i2c(), address)
    else:
        sensor = driver(port.board)(port.i2c(), address)
        check_noise(port, sensor)
    sensor.start()
    return sensor


def check_noise(port: "Port", sensor: "Any") -> None:
    from cprpuck.sensing.health import SensorFault

    try:
        from cprpuck.sensing.noise_check import ROUND_MS, NoiseCheck

        run_round = NoiseCheck(sensor).run_round
    except ImportError:  # 0.2.0
        from cprpuck.sensing.audition import ROUND_MS, Audition  # type: ignore[import-not-found,no-redef]

        run_round = Audition(sensor).hear
    passed = False
    try:
        while not passed:
            sensor.start(True)
            port.sleep_ms(ROUND_MS)
            passed = run_round()
    except SensorFault as fault:
        raise OSError(str(fault)) from None


def drain(sensor: "Any") -> bytes:
    left = sensor.waiting()
    if not hasattr(sensor, "rows"):  # 0.1.0
        view = memoryview(bytearray(6 * left))
        sensor.read_into([view[at : at + 6] for at in range(0, len(view), 6)])
        return bytes(view)
    if left >= sensor.FULL and sensor.overran():
        left = sensor.waiting()
    data = b""
    while left:
        samples = min(left, len(sensor.rows))
        sensor.read(0, samples)
        data, left = data + sensor.buffer[: 6 * samples], left - samples
    return data


def gather(port: "Port", sensor: "Any", turns: int) -> tuple[bytes, int]:
    """Samples, up to one that has only just come; and the time of that."""
    data = b""
    for _ in range(turns):
        port.sleep_ms(TURN_MS)
        data += drain(sensor)
    data += drain(sensor)
    for _ in range(50):
        if sensor.waiting():
            break
        port.sleep_ms(1)
    now_us = port.ticks_us()
    return data + drain(sensor), now_us


def cause(error: OSError) -> str | None:
    return error.args[0] if isinstance(error.args[0], str) else None


def answers(port: "Port", address: int) -> bool:
    try:
        port.i2c().readfrom_mem_into(address, 0, bytearray(1))
    except OSError:
        return False
    return True


def digital(addresses: list[int], others: list[int]) -> "Iterator[object]":
    """`others` are tried if the first address does not answer."""
    port = open_port()
    for address in addresses:
        try:
            sensor = started(port, address)
            began_us = gather(port, sensor, 1)[1]
            rest, ended_us = gather(port, sensor, 15)
            sensor.self_test(True)  # the firmware's own start turns it off, should this be interrupted
            gather(port, sensor, 1)
            pushed = gather(port, sensor, 2)[0]
            sensor.self_test(False)
        except OSError as error:
            sda_low = not machine.Pin(port.board["i2c"]["sda"]).value()
            search = address == addresses[0] and not (sda_low or cause(error))
            found = [other for other in others if search and answers(port, other)]
            yield {"error": cause(error), "sda_low": sda_low, "found": found}
            continue
        yield {
            "rest": hexlify(rest).decode(),
            "pushed": hexlify(pushed).decode(),
            "elapsed_us": port.ticks_diff(ended_us, began_us),
            "copy": getattr(sensor, "is_copy", False),
        }


def analog(pins: list[int], zero_uv: int, step_uv: int) -> "Iterator[object]":
    from cprpuck.drivers.adc_sampler import SLOTS, AdcSampler

    port = open_port()
    try:
        sampler = AdcSampler(port, pins, zero_uv, step_uv)
        began_us = port.ticks_us()
        port.sleep_ms(1505)
    finally:
        port.stop_timer()
    elapsed_us = port.ticks_diff(port.ticks_us(), began_us) - sampler.newest()[1]
    rest = hexlify(sampler.take(max(0, sampler.count - SLOTS), SLOTS)[0]).decode()
    yield {"rest": rest, "taken": sampler.count - sampler.lost, "elapsed_us": elapsed_us}


def digital_source(port: "Port", address: int) -> "Callable[[], bytes]":
    sensor = started(port, address)

    def take() -> bytes:
        if not sensor.waiting():
            raise OSError("it answers but gives no samples: a brown-out; check its supply")
        return drain(sensor)

    return take


def analog_source(port: "Port") -> "Callable[[], bytes]":
    from cprpuck.drivers.adc_sampler import PERIOD_US, AdcSampler
    from cprpuck.sensing.analog import STEP_UV, ZERO_UV

    sampler = AdcSampler(port, port.board["analog"], ZERO_UV, STEP_UV)

    def take() -> bytes:
        newest = min(sampler.count, 1000 * STREAM_MS // PERIOD_US)
        return sampler.take(sampler.count - newest, newest)[0]

    return take


def stream(address: int | None, longest_s: int) -> "Iterator[object]":
    port = open_port()
    try:
        take = digital_source(port, address) if address else analog_source(port)
        for _ in range(1000 * longest_s // STREAM_MS):
            port.sleep_ms(STREAM_MS)
            # Any byte ends it: mpremote sends one before its Ctrl-C, which a callback may swallow.
            if port.read_byte() is not None:
                return
            yield hexlify(take()).decode()
    except OSError as error:
        yield {"error": cause(error)}
    finally:
        port.stop_timer()
