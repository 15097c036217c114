"""The omissions: each leaves out one clause of a check, in each of the places that it lists."""

from . import graphs, hashing, kernel, others

OMISSIONS = kernel.OMISSIONS + hashing.OMISSIONS + graphs.OMISSIONS + others.OMISSIONS
