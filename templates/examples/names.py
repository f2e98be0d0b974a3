"""Invented people. Every surname is a plant, and no first name or surname is used twice."""

_NAMES = """
Ada Alder, Boris Birch, Carmen Cedar, Diego Dogwood, Esther Elm, Farid Fennel, Greta Gorse, Hassan Hazel,
Inès Ivy, Jonas Juniper, Kenza Kelp, Lionel Larch, Mireille Maple, Nadim Nettle, Odile Olive, Pavel Poplar,
Quentin Quince, Rosalie Rowan, Samir Sorrel, Thérèse Thistle, Ulysse Ulmus, Vera Vetch, Wanda Willow,
Xavier Xyris, Yasmine Yarrow, Zoran Zinnia, Anouk Aspen, Bilal Bramble, Colette Clover, Darius Dahlia,
Eunice Endive, Fabien Foxglove, Gloria Ginkgo, Henrik Hawthorn, Imani Indigo, Joaquim Jonquil, Katia Kapok,
Lucien Lupin, Malika Myrtle, Norbert Nutmeg, Oksana Orchid, Priya Primrose, Rachid Redwood, Solène Saffron,
Tobias Tansy, Ursula Umbel, Victor Verbena, Wilfried Walnut, Ximena Yucca, Yannick Acacia, Zélie Bracken,
Arturo Chicory, Bettina Damson, Cyril Hornbeam, Delphine Lichen, Emeka Mimosa, Fiona Papyrus, Gustave Sequoia,
Hélène Tamarind, Igor Wisteria
"""
NAMES = tuple(name.strip() for name in _NAMES.split(","))


def names(count: int) -> list[str]:
    """Past the end of the list, first names come round again with other surnames."""
    firsts, lasts = zip(*(name.split() for name in NAMES), strict=True)
    size = len(NAMES)
    return [f"{firsts[n % size]} {lasts[(n + n // size) % size]}" for n in range(count)]
