"""Two different names never shorten alike."""

import re
import unicodedata
from random import Random

import pytest

from mms.engine.short_names import short_forms

AWKWARD = {
    "common start": [f"Grandmother's silver {thing}" for thing in ("spoons", "spoon", "tea set", "tea pot")],
    "common end": [f"{colour} armchair from the living room" for colour in ("Green", "Grey", "Great")],
    "one begins another": ["Alexandra", "Alexandra Smith", "Alexandra Smith-Jones", "Alex", "Alexandr"],
    "differ in the middle": [
        f"Encyclopaedia volume {number} of the first edition" for number in range(1, 13)
    ],
    "numbered": [f"Item {number}" for number in range(1, 101)],
    "case": ["Kitchen table", "Kitchen Table", "KITCHEN TABLE"],
    "with ellipses": ["Pian…", "Piano stool", "Piano…stool", "…", "Pianola roll"],
    "Chinese": ["祖母的银茶具一套和托盘", "祖母的银茶具一套和勺子", "祖母的银项链和耳环"],
    "Arabic": ["طاولة الطعام الكبيرة", "طاولة الطعام الصغيرة", "طاولة القهوة"],
    "Hindi": ["दादी की चाँदी की थाली", "दादी की चाँदी की कटोरी", "दादाजी की किताबें"],
    "accents": [unicodedata.normalize("NFD", name) for name in ("Théière émaillée", "Théière ébréchée")],
}


def assert_unmistakable(names):
    forms = short_forms(names)
    assert [own[0] for own in forms] == names
    every = [form for own in forms for form in own]
    assert len(set(every)) == len(every)
    for name, *shorter in forms:
        for form in shorter:
            assert len(form) < len(name) + 1 and "…" in form
            pattern = ".*".join(re.escape(part.strip()) for part in form.split("…"))
            assert [other for other in names if re.fullmatch(pattern, other)] == [name], form


@pytest.mark.parametrize("kind", AWKWARD)
def test_a_short_form_fits_its_own_name_and_no_other(kind):
    assert_unmistakable(AWKWARD[kind])


def test_random_names_from_few_letters():
    random = Random(0)
    for _ in range(60):
        words = ["".join(random.choices("ab", k=random.randint(1, 7))) for _ in range(4)]
        assert_unmistakable(
            sorted({" ".join(random.choices(words, k=random.randint(1, 5))) for _ in range(8)})
        )


@pytest.mark.parametrize("kind", ["common start", "common end", "differ in the middle", "Arabic", "Hindi"])
def test_long_names_do_get_short(kind):
    assert all(len(own[-1]) <= 14 for own in short_forms(AWKWARD[kind]))


@pytest.mark.parametrize("kind", ["Hindi", "accents"])
def test_no_form_parts_a_letter_from_its_accent(kind):
    for _, *shorter in short_forms(AWKWARD[kind]):
        starts = [part.strip()[0] for form in shorter for part in form.split("…") if part.strip()]
        assert not [start for start in starts if unicodedata.category(start).startswith("M")], shorter
