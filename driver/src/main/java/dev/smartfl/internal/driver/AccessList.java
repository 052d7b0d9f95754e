package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.UserPrincipal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** Keeps a folder to this user on Windows, where permissions are a list. */
final class AccessList {
  private AccessList() {}

  /** Sets the list even if the folder exists, since another process may have only just made it. */
  static void createOwnerOnly(Path folder) throws IOException {
    try {
      Files.createDirectory(folder);
    } catch (FileAlreadyExistsException e) {
      BasicFileAttributes found =
          Files.readAttributes(folder, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      // A junction is a folder and something else.
      if (!found.isDirectory() || found.isOther()) {
        throw new IOException("it is not a plain folder", e);
      }
    }
    AclFileAttributeView view = Files.getFileAttributeView(folder, AclFileAttributeView.class);
    UserPrincipal user = currentUser(folder);
    // What an elevated process makes belongs to the administrators.
    UserPrincipal owner = view.getOwner();
    if (!owner.equals(user) && !owner.equals(PrivateFolder.ownerOfNewFiles(folder))) {
      throw new IOException("it belongs to " + owner.getName());
    }
    view.setAcl(
        List.of(
            AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(user)
                .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                .setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT)
                .build()));
  }

  /** Asks the system, since {@code user.name} lacks the domain and can be set to anything. */
  private static UserPrincipal currentUser(Path folder) throws IOException {
    Optional<String> name = ProcessHandle.current().info().user();
    return name.isPresent()
        ? folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(name.get())
        : PrivateFolder.ownerOfNewFiles(folder);
  }
}
