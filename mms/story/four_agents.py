"""Words."""

from mms.story.script import Script

SCRIPTS: dict[str, Script] = {}
TERMS: dict[str, str] = {}
