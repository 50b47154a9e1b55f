package axb.runtime.internal.tls;

import axb.algorithms.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.util.Collections;

/** A PKCS12 file with one process's key and certificate, and the authority that it trusts. */
public record KeyFile(Path file, String password) {
  /** Refuses a file with which no handshake could succeed, since those fail without a word. */
  public void check() {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file + ": this process's key is missing; copy it from where axb keys was run");
    }
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, password.toCharArray());
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias) && store.getCertificate(alias) instanceof X509Certificate own) {
          own.checkValidity();
          return;
        }
      }
      throw new InputException(file + ": holds no key with a certificate");
    } catch (CertificateExpiredException | CertificateNotYetValidException e) {
      throw new InputException(
          file + ": the certificate is not valid now (" + e.getMessage() + "); check the clock", e);
    } catch (IOException | GeneralSecurityException e) {
      throw new InputException(
          file
              + ": cannot be opened as a key with this job's password; the job file and the key"
              + " must come from the same run of axb keys, and this user must be able to read it",
          e);
    }
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
