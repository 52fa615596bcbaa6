"""The tables as the phone page and the class board take them, when they are built."""

from textwrap import indent

from cprpuck_host.vocabulary.colours import Colour
from cprpuck_host.vocabulary.cues import CUES
from cprpuck_host.vocabulary.onboard.reasons import REASONS, message_id


def cue_labels() -> dict[str, str]:
    return {name: cue.label for name, cue in CUES.items()}


def colour_styles() -> str:
    """CSS that names each colour, as `--amber`. It gives `[data-cue]` a `--cue`, and `--on-cue` for text."""
    palette = "".join(f"--{colour.name.lower()}:{colour.on_dark};" for colour in Colour)
    return f":root{{{palette}}}" + "".join(
        f'[data-cue="{name}"]{{--cue:{cue.colour.on_dark};--on-cue:var(--ground)}}'
        for name, cue in CUES.items()
        if cue.colour and cue.colour is not Colour.GREY  # a cue that passes no judgement stays plain
    )


def english_messages() -> str:
    """The cues and the reasons in Fluent, to follow the rest of the phone's English."""
    messages = [
        _message(f"cue-{name}", cue.prompt or cue.label, spoken=cue.spoken, tip=cue.tip)
        for name, cue in CUES.items()
    ]
    messages += [
        _message(message_id(name), why.to_learner) for name, why in REASONS.items() if why.to_learner
    ]
    return "".join(messages)


def _message(name: str, text: str, **attributes: str) -> str:
    lines = [text, *(f".{key} = {value}" for key, value in attributes.items() if value)]
    return f"{name} =\n" + "".join(f"{indent(line, '    ')}\n" for line in lines)
