package source

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// savedWith is a program with a comment, as an editor would save it in an encoding.
func savedWith(t *testing.T, e encoding.Encoding, comment string) *File {
	t.Helper()
	data, err := e.NewEncoder().String("ECHO 1\r\n# " + comment + "\r\n")
	if err != nil {
		t.Fatal(err)
	}
	return New("f", data)
}

func TestWesternTextGetsNoWarning(t *testing.T) {
	for _, comment := range []string{
		"à",
		"çà et là",
		"créée, agréé…",
		"«\u00a0À l’été\u00a0»\u00a0: l’œuvre coûte 3\u00a0€",
		"«ça»",
		"Größe, „äußerst“ süß",
		"¿Qué año? ¡Él! 1º, 2ª, nº 3",
		"ação é lição",
		"päättää",
		"þýðing",
		"a×b, x²+y², 20°C, ½ ± ¼ ©",
		"———— •••• §§",
	} {
		if warning := savedWith(t, charmap.Windows1252, comment).EncodingWarning(); warning != nil {
			t.Errorf("%s: %v", comment, warning)
		}
	}
}

func TestAnotherEncodingGetsAWarning(t *testing.T) {
	tests := []struct {
		encoding encoding.Encoding
		comment  string
	}{
		{charmap.Windows1251, "Привет"},
		{charmap.Windows1251, "да, x и y"},
		{charmap.KOI8R, "сумма чисел"},
		{charmap.CodePage866, "сумма чисел"},
		{charmap.Windows1253, "Καλημέρα κόσμε"},
		{charmap.Windows1255, "שלום עולם"},
		{charmap.Windows1256, "مرحبا بالعالم"},
		{japanese.ShiftJIS, "こんにちは"},
		{japanese.ShiftJIS, "テスト"},
		{japanese.ShiftJIS, "階乗を計算する"},
		{japanese.EUCJP, "階乗を計算する"},
		{simplifiedchinese.GBK, "你好"},
		{simplifiedchinese.GBK, "计算阶乘"},
		{traditionalchinese.Big5, "計算階乘的程式"},
		{korean.EUCKR, "안녕하세요"},
	}
	for _, test := range tests {
		warning := savedWith(t, test.encoding, test.comment).EncodingWarning()
		if warning == nil || warning.Span.Line() != 2 {
			t.Errorf("%s in %s: got %v", test.comment, test.encoding, warning)
		}
	}
}

func TestUnicodeGetsNoWarningEvenWithAStrayByte(t *testing.T) {
	for _, data := range []string{"# Привет 你好 Ïðèâåò", "# Привет, caf\xe9"} {
		if warning := New("f", data).EncodingWarning(); warning != nil {
			t.Errorf("%q: %v", data, warning)
		}
	}
}
