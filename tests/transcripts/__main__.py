"""Rewrite the transcripts with `python -m tests.transcripts`, and read the difference before committing."""

from tests.transcripts.transcript import FOLDER, transcribed, transcript

if __name__ == "__main__":
    texts = {name: transcript(name) for name in transcribed()}
    for stale in FOLDER.glob("*.txt"):
        stale.unlink()
    for name, text in texts.items():
        (FOLDER / f"{name}.txt").write_text(text, encoding="utf-8")
