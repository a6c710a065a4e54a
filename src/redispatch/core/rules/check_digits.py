"""Check digits of MP-IDs, resource codes, Marktlokationen and EICs.

Each function takes an identifier without its last character and returns that character.

>>> bdew("990090900000"), gs1("403387200005"), eic("10YDE-EON------")
('5', '8', '1')

The tests hold `gs1` and `eic` against python-stdnum. It is not used here because importing it
takes longer than everything else that `redispatch validate` does with a small file.
"""

EIC_ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-"


def bdew(body: str) -> str:
    """The check digit of a BDEW code, a resource code or the ID of a Marktlokation.

    A letter counts as its ASCII code. Unlike in Luhn, doubled values are not cross-summed.
    """
    values = [int(char) if char.isdigit() else ord(char) for char in body]
    return str(-(sum(values[::2]) + 2 * sum(values[1::2])) % 10)


def gs1(body: str) -> str:
    """The check digit of a GS1 number, which is the other kind of MP-ID."""
    values = [int(char) for char in reversed(body)]
    return str(-(3 * sum(values[::2]) + sum(values[1::2])) % 10)


def eic(body: str) -> str:
    """The check character of an Energy Identification Code."""
    total = sum((16 - place) * EIC_ALPHABET.index(char) for place, char in enumerate(body))
    return EIC_ALPHABET[36 - (total - 1) % 37]
