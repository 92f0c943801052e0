filegroup(
    name = "corpus",
    srcs = glob(["*/**"]),
    visibility = ["//:internal"],
)
