"""The sections that the samples and tests are built from, at their published sizes."""

from profiles import Profile

UB200 = Profile("200UB25.4", "I", 203, 133, 5.8, 7.8, 8.9)
UB310 = Profile("310UB40.4", "I", 304, 165, 6.1, 10.2, 11.4)
UB360 = Profile("360UB50.7", "I", 356, 171, 7.3, 11.5, 11.4)
UB410 = Profile("410UB53.7", "I", 403, 178, 7.6, 10.9, 11.4)
UB460 = Profile("460UB74.6", "I", 457, 190, 9.1, 14.5, 11.4)
UC200 = Profile("200UC46.2", "I", 203, 203, 7.3, 11, 11.4)
UC250 = Profile("250UC89.5", "I", 260, 256, 10.5, 17.3, 14)
UC310 = Profile("310UC96.8", "I", 308, 305, 9.9, 15.4, 16.5)
UC310_137 = Profile("310UC137", "I", 321, 309, 13.8, 21.7, 16.5)
PFC200 = Profile("200PFC", "channel", 200, 75, 6, 12, 12)
EA100 = Profile("100x100x10EA", "angle", 100, 100, 9.5, 9.5, 8)
SHS100 = Profile("100x100x6SHS", "rhs", 100, 100, 6, 6, 15)
SHS125 = Profile("125x125x6SHS", "rhs", 125, 125, 6, 6, 15)
CHS114 = Profile("114.3x5.4CHS", "chs", 114.3, 114.3, 5.4, 5.4)
ROD20 = Profile("20 rod", "rod", 20, 20)

UK_UB356 = Profile("UB356x171x51", "I", 355, 171.5, 7.4, 11.5, 10.2)
UK_UB406 = Profile("UB406x178x60", "I", 406.4, 177.9, 7.9, 12.8, 10.2)
UK_UC305 = Profile("UC305x305x118", "I", 314.5, 307.4, 12, 18.7, 15.2)
RSJ_10X8 = Profile("10x8x55 RSJ", "I", 254, 203.2, 10.16, 19.81)
RSJ_12X6 = Profile("12x6x44 RSJ", "I", 304.8, 152.4, 10.16, 18.29)
RSJ_15X6 = Profile("15x6x45 RSJ", "I", 381, 152.4, 9.65, 16.76, 15.49)

W14X68 = Profile("W14X68", "I", 355.6, 254, 10.541, 18.288, 15)
W14X176 = Profile("W14X176", "I", 386.08, 398.78, 21.082, 33.274, 15.2)
W21X44 = Profile("W21X44", "I", 525.78, 165.1, 8.89, 11.43, 12.7)
W24X68 = Profile("W24X68", "I", 601.98, 227.838, 10.541, 14.859, 12.8)
W27X94 = Profile("W27X94", "I", 683.26, 254, 12.446, 18.923, 15.1)
