import pytest

from countcert.certificate import documents
from countcert.certificate.model import Model


def descendants(model):
    return [found for child in model.__subclasses__() for found in (child, *descendants(child))]


@pytest.mark.parametrize("model", descendants(Model), ids=lambda model: model.__name__)
def test_each_model_has_a_typed_dict_with_its_keys(model):
    assert getattr(documents, f"{model.__name__}Json").__annotations__.keys() == set(model.model_fields)
