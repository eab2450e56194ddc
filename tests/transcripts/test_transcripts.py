"""A sample with a transcript says and draws what that holds."""

import pytest

from tests.transcripts.transcript import FOLDER, transcribed, transcript

ADVICE = "If the change is meant, run `python -m tests.transcripts` and read the difference."


@pytest.mark.parametrize("name", transcribed())
def test_a_sample_matches_its_transcript(name):
    stored = (FOLDER / f"{name}.txt").read_text(encoding="utf-8")
    assert transcript(name).splitlines() == stored.splitlines(), ADVICE


def test_every_transcript_has_its_sample():
    assert {path.stem for path in FOLDER.glob("*.txt")} == set(transcribed())
