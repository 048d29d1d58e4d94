"""People who sign in. Owners have no account."""

from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    email = models.EmailField(_("E-mail address"), unique=True)
    name = models.CharField(_("Full name"), max_length=150)
    etek_number = models.CharField(_("ETEK register number"), max_length=40, blank=True)
    language = models.CharField(
        _("Language of e-mails"), max_length=8, choices=settings.LANGUAGES, default="en"
    )
    is_engineer = models.BooleanField(_("Engineer"), default=False)
    is_reviewer = models.BooleanField(_("Reviewer"), default=False)
    is_administrator = models.BooleanField(_("Administrator"), default=False)
    is_active = models.BooleanField(_("Active"), default=True)
    created_at = models.DateTimeField(auto_now_add=True)

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        constraints = [models.UniqueConstraint(Lower("email"), name="email_unique_in_any_case")]

    def __str__(self) -> str:
        return self.name

    @property
    def may_review(self) -> bool:
        return self.is_reviewer or self.is_administrator
