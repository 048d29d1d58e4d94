from functools import partial

import pytest
from django.test import Client

from ravif.accounts.first_start import first_start_path
from ravif.accounts.models import User
from tests.accounts.entering import NEW, NEW_PASSWORD, at_once, sign_in, signed_in

FIRST = {"name": "Test First", "email": "First@Example.org", "is_engineer": "on", "etek_number": "T-9"}
FIRST |= NEW_PASSWORD


def test_the_link_creates_an_administrator_and_signs_them_in(db, client):
    path = first_start_path()
    assert path == first_start_path()
    assert client.get(path).context["form"]["is_engineer"].value() is True
    assert client.post(path, FIRST, headers={"Accept-Language": "el"}).url == "/"
    user = User.objects.get()
    assert (user.email, user.etek_number, user.language) == ("first@example.org", "T-9", "el")
    assert user.is_administrator and user.is_engineer and signed_in(client)
    assert sign_in(Client(), "first@example.org", NEW).status_code == 302
    assert first_start_path() is None
    assert Client().post(path, FIRST | {"email": "second@example.org"}).status_code == 404


def test_only_the_printed_link_works(db, client):
    assert client.post("/first-start/None/", FIRST).status_code == 404
    assert client.post(first_start_path()[:-2] + "/", FIRST).status_code == 404
    assert not User.objects.exists()


def test_only_a_real_active_administrator_closes_it(db, client):
    User.objects.create_user("administrator@demo.invalid", NEW, is_administrator=True)
    User.objects.create_user("gone@example.org", NEW, is_administrator=True, is_active=False)
    path = first_start_path()
    assert client.get(path).status_code == 200
    User.objects.create_user("real@example.org", NEW, is_administrator=True)
    assert client.get(path).status_code == 404
    assert first_start_path() is None


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"new_password": "short one"}, "needs at least 12 characters"),
        ({"new_password": "password1234"}, "too common"),
        ({"new_password": "830571946283015"}, "has only digits"),
        ({"new_password": "first@example.org"}, "too like your name"),
        ({"new_password_again": "other"}, "passwords differ"),
        ({"email": "me@demo.invalid"}, "kept for the demonstration"),
        ({"name": " "}, "required"),
    ],
)
def test_a_mistake_is_named_and_does_not_spend_the_link(db, client, change, message):
    path = first_start_path()
    assert message in client.post(path, FIRST | change).text
    assert client.post(path, FIRST).status_code == 302


@pytest.mark.database
def test_parallel_requests_make_one_administrator(transactional_db):
    (path,) = set(at_once(*[first_start_path] * 4))
    posts = [partial(Client().post, path, FIRST | {"email": f"n{n}@example.org"}) for n in range(4)]
    assert sorted(response.status_code for response in at_once(*posts)) == [302, 404, 404, 404]
    assert User.objects.count() == 1
