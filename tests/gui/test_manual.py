"""The manual opens from the Help menu, and its links and commands are real."""

import re
import shlex

import typer
from PySide6.QtCore import QUrl

from bridgerater.cli import commands
from bridgerater.gui.manual import PAGES, ManualDialog
from bridgerater.resources import manual_path

TEXTS = {path.name: path.read_text(encoding="utf-8") for path in manual_path("").glob("*.md")}


def test_a_link_opens_its_page_at_its_heading(app):
    app.menu("Manual")
    manual = app.window.findChild(ManualDialog)
    assert manual.text.toPlainText().startswith("A day's work")
    manual.follow(QUrl("reference.md#commands"))
    assert (manual.contents.currentItem().text(), manual.text.verticalScrollBar().value() > 0) == ("Reference", True)


def test_every_page_is_listed_and_every_link_leads_somewhere():
    assert set(TEXTS) == {f"{page}.md" for page in (*PAGES, "architecture")}
    for name, text in TEXTS.items():
        for path, heading in re.findall(r"]\(([^)#]*)#?([^)]*)\)", text):
            assert manual_path(path).exists(), (name, path)
            if heading:
                titles = re.findall(r"(?m)^#+ (.*)", TEXTS[path or name])
                assert heading in ["-".join(re.findall(r"\w+", each.lower())) for each in titles], (name, heading)


def test_every_flag_is_in_the_reference_and_every_command_shown_has_its_flags():
    def leaves(command, name=()):
        inner = getattr(command, "commands", {})
        return {key: each for word, one in inner.items() for key, each in leaves(one, (*name, word)).items()} or {
            name: {flag for each in command.params for flag in each.opts if flag.startswith("--")}
        }

    flags = leaves(typer.main.get_command(commands.app))
    assert {flag for each in flags.values() for flag in each} <= set(re.findall(r"--[\w-]+", TEXTS["reference.md"]))
    shown = [shlex.split(line) for text in TEXTS.values() for line in re.findall(r"(?m)^    bridgerater (.*)", text)]
    assert shown
    for words in shown:
        known = flags.get(tuple(words[:2])) or flags[words[0],]
        assert {each for each in words if each.startswith("--")} <= known
