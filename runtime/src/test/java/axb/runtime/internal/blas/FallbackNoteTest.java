package axb.runtime.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("Any run in this JVM would take the note.")
class FallbackNoteTest {
  @Test
  void anUnknownPlatformIsNamedOnce() {
    List<String> notes = new ArrayList<>();
    assertThat(OpenBlas.install("FreeBSD", "amd64")).isFalse();
    FallbackNote.passTo(notes::add);
    FallbackNote.passTo(notes::add);
    assertThat(notes).singleElement().asString().contains("FreeBSD on amd64", "axb.native=false");
  }
}
