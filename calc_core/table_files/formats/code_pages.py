"""Which legacy code page a file is in.

A life table may hold only three words, too few for a general detector's statistics. So each code
page decodes them, and the least surprising text wins. Surprise is in rough bits: small for the
words that head life tables and for a script's everyday letters, large for rare or misplaced ones.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import partial
from itertools import islice

_HEADING_WORDS = re.compile(
    "年齢|年齡|年龄|死亡率|死亡|生存|生命表|平均|余命|餘命|概率|機率|人数|人數|[男女]性?|[歳歲岁]"
    "|연령|나이|각세|사망|확률|생존|생명표|남자|여자|남성|여성|전체|[남여세]"
    "|возраст|мужчин|женщин|смерт|вероятн|дожи|муж|жен|лет|год|вік|чолові|жін|възраст|мъже|старост"
    "|věk|muž|žen|úmrt|pravděpodob|mężczy|płeć|prawdopodobień|życi|dożyw|ogółem|trwani"
    "|férfi|\\bnők?\\b|életkor|halál|valószín|mušk|mošk|vârst|vîrst|bărba"
    "|männ|\\bâge|décès|\\betà|probabilit[àé]|año|hommes|kønn?|mænd|ålder|dødel"
)
_WORD_BITS = 7
_RARE = 22
# Each language's accented letters. A real text keeps to one language.
_WESTERN = (
    "äöüßé",
    "éèàâçêîôùûëïœ",
    "áéíóúñü",
    "áàâãçéêíóôõú",
    "àèéìòù",
    "æøåé",
    "åäöé",
    "áðéíóúýþæö",
)
_CENTRAL = ("áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_MARKS = "‘’“”„–—…‰°§©®«»±×µ€£·²\xa0"
_RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкмдпуяіыьгзбчйхжшюцщэфъїєёјњљћў"
_ALIKE_IN_EUROPE = re.compile(r"[äöüßéâáíóúçÄÖÜÉÂ‘’“”–—…‰°§©®\xa0]{1,2}")


def _ascii_bits(character: str) -> float:
    return 5 if character.islower() else 7 if character.isupper() else 9


def _latin_bits(alphabet: str, before: str, character: str, after: str) -> float:
    if character.lower() in alphabet:
        crowded = before.isalpha() and not before.isascii()
        # These end a word or precede few letters. Elsewhere they are ě, ň, ů and č, misread.
        misplaced = after.isalpha() and (
            character in "ìòù" or (character == "è" and after in "aeijkou")
        )
        return (
            6 + 3 * crowded + 8 * misplaced + (10 if before.islower() else 2) * character.isupper()
        )
    if character == "’" and before.isalpha():
        return 7
    if character in _MARKS:
        return 9 + 9 * (after.isalpha() and character not in "‘“„«")
    return 13 if character.isalpha() else _RARE


def _cyrillic_bits(before: str, character: str, after: str) -> float:
    rank = _RUSSIAN_BY_FREQUENCY.find(character.lower())
    if rank < 0:
        return 12 if character in _MARKS + "№" and not after.isalpha() else _RARE
    beside_latin = any(other.isascii() and other.isalpha() for other in (before, after))
    capital = character.isupper() * (10 if before.islower() else 1.5)
    return 3.2 + rank / 8 + capital + 10 * beside_latin + 5 * (not before and not after)


def _hangul_bits(syllable: str) -> float:
    """Most syllables in use have a plain consonant, a plain vowel and a simple ending."""
    start, vowel, *end = list(unicodedata.normalize("NFD", syllable))
    tense, compound = start in "ᄁᄄᄈᄊᄍ", vowel in "ᅣᅤᅨᅫᅰᅱ"
    return 9.5 + 5 * tense + 4 * compound + (0 if not end else 1.5 if end[0] in "ᆨᆫᆯᆷᆸᆼ" else 7)


def _asian_bits(
    codec: str, everyday: tuple[int, int], before: str, character: str, after: str
) -> float:
    """Each national standard puts its everyday characters in one range."""
    code = int.from_bytes(character.encode(codec, "replace"))
    beside_latin = 5 * sum(other.isascii() and other.islower() for other in (before, after))
    if "ぁ" <= character <= "ー" and codec in ("cp932", "euc_jp"):
        return 7 + beside_latin
    if everyday[0] <= code <= everyday[1] and (codec in ("cp932", "cp950") or code & 0xFF > 0xA0):
        return (_hangul_bits(character) if codec == "cp949" else 11.5) + beside_latin
    if character in "　、。・「」（），：～％‰" or "０" <= character <= "９":
        return 9
    if "ｦ" <= character <= "ﾟ":
        return 11
    return (18 if "一" <= character <= "鿿" else 30) + beside_latin


Model = Callable[[str, str, str], float]
# Each code page, the surprise of meeting it at all, and a model for each of its languages.
_PAGES: dict[str, tuple[int, list[Model]]] = {
    "cp1252": (0, [partial(_latin_bits, letters) for letters in _WESTERN]),
    "cp1250": (2, [partial(_latin_bits, letters) for letters in _CENTRAL]),
    "iso8859-2": (4, [partial(_latin_bits, letters) for letters in _CENTRAL]),
    "cp852": (8, [partial(_latin_bits, letters) for letters in _CENTRAL]),
    "cp1251": (2, [_cyrillic_bits]),
    "koi8-r": (6, [_cyrillic_bits]),
    "cp866": (6, [_cyrillic_bits]),
    "cp932": (2, [partial(_asian_bits, "cp932", (0x889F, 0x9872))]),
    "euc_jp": (6, [partial(_asian_bits, "euc_jp", (0xB0A1, 0xCFD3))]),
    "cp949": (2, [partial(_asian_bits, "cp949", (0xB0A1, 0xC8FE))]),
    "gb18030": (2, [partial(_asian_bits, "gb18030", (0xB0A1, 0xD7F9))]),
    "cp950": (2, [partial(_asian_bits, "cp950", (0xA440, 0xC67E))]),
    # With a stray byte or two.
    "utf-8": (6, [lambda _, character, __: 40 if character == "\ufffd" else 8]),
}


def _words(data: bytes) -> list[bytes]:
    """Some distinct words with a byte beyond ASCII. No second byte of a pair is below @."""
    runs = (run[0] for run in re.finditer(rb"[@-\xff]+", data[:2_000_000]) if not run[0].isascii())
    return [word[:80] for word in dict.fromkeys(islice(runs, 5000))][:100]


def _surprise(word: str, model: Model) -> float:
    bits = [
        _ascii_bits(character)
        if character.isascii()
        else model(word[at - 1 : at], character, word[at + 1 : at + 2])
        for at, character in enumerate(word)
    ]
    saved = sum(
        max(0, sum(bits[known.start() : known.end()]) - _WORD_BITS)
        for known in _HEADING_WORDS.finditer(word.lower())
    )
    return sum(bits) - saved


def is_plainly_western(data: bytes) -> bool:
    """Whether the few accents and marks leave no need to load the other decoders."""
    words = [word.decode("cp1252", "replace") for word in _words(data)]
    return all(
        not re.match(r"[’”–—…‰°§©®][@-~]", word)
        and all(_ALIKE_IN_EUROPE.fullmatch(run) for run in re.findall(r"[^\0-~]+", word))
        and (len(word) == 1 or re.search("[A-Za-z]", word))
        and not re.search(r"[°§©®][a-z]", word)
        for word in words
    )


def likeliest_code_page(data: bytes) -> str:
    words = _words(data)

    def surprise(codec: str) -> float:
        prior, models = _PAGES[codec]
        decoded = [word.decode(codec, "replace") for word in words]
        return prior + min(sum(_surprise(word, model) for word in decoded) for model in models)

    return min(_PAGES, key=surprise)
