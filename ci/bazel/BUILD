load(":flavors.bzl", "declare_flavors")

package(default_visibility = ["//visibility:public"])

declare_flavors(name = "flavor")
