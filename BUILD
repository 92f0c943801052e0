# The layers above the two implementations, which may not see each other.
package_group(
    name = "internal",
    packages = [
        "//",
        "//cli/...",
        "//fuzz/...",
        "//tests/...",
    ],
)
