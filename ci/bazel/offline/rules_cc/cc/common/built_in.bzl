"""A file that defines CcInfo cannot also read the built-in one."""

BUILT_IN_CC_INFO = CcInfo
