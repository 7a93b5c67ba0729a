/* The part of EOSPAC's interface that the tests call. A host has its own header for that. */
#ifndef EOSMIX_TESTS_EOSPAC_CALLS_H
#define EOSMIX_TESTS_EOSPAC_CALLS_H

#ifdef __cplusplus
extern "C" {
#endif

enum { Comment = 1, Info = 2, Pt_DT = 3, D_PtT = 4, T_DPt = 5, Pt_DUt = 6, Ut_DT = 12, T_DUt = 14 };
enum { At_DT = 21, St_DT = 30, Pic_DT = 39, T_DUic = 50, Pe_DT = 75, T_DUe = 86, Se_DT = 102 };
enum { Pc_D = 147, Pv_T = 159, T_Dls = 176, Tm_D = 215, D_Tm = 216, Pf_Tf = 242, Gs_D = 255 };
enum { Ogb = 257, Kr_DT = 258, Kec_DT = 273, V_PtT = 285 };
enum { SMOOTH = 1005, LINEAR = 1011, X_CONVERT = 1013, Y_CONVERT = 1014, F_CONVERT = 1015 };
enum { SAVE_SPECIES_DATA = 1019, USE_MAXWELL_TABLE = 1023, XY_PASSTHRU = 1025 };

void eos_CreateTables(const int* count, const int* types, const int* ids, int* handles, int* error);
void eos_LoadTables(const int* count, const int* handles, int* error);
void eos_DestroyTables(const int* count, const int* handles, int* error);
void eos_DestroyAll(int* error);
void eos_SetDataFileName_Cwrapper(const int* handle, const int* id, const int* type,
                                  const char* name, int* error);
void eos_SetOption(const int* handle, const int* option, const double* value, int* error);
void eos_ResetOption(const int* handle, const int* option, int* error);
void eos_Interpolate(const int* handle, const int* count, const double* x, const double* y,
                     double* f, double* d_dx, double* d_dy, int* error);
void eos_CheckExtrap(const int* handle, const int* count, const double* x, const double* y,
                     int* codes, int* error);
void eos_Mix(const int* tables, const int* handles, const int* count, const double* moles,
             const double* x, const double* y, double* f, double* d_dx, double* d_dy, int* error);
void eos_GetPackedTablesSize(const int* count, const int* handles, int* size, int* error);
void eos_GetPackedTables(const int* count, const int* handles, char* bytes, int* error);
void eos_SetPackedTables(const int* count, const int* size, const char* bytes, int* handles,
                         int* error);
void eos_GetTableInfo(const int* handle, const int* count, const int* items, double* values,
                      int* error);
void eos_GetMetaData(const int* item, const int* category, char* text, int* error);
void eos_GetTableMetaData(const int* handle, const int* item, char* text, int* error);
void eos_GetErrorCode(const int* handle, int* error);
void eos_GetErrorMessage(const int* code, char* message);
void eos_ErrorCodesEqual(const int* first, const int* second, int* equal);

#ifdef __cplusplus
}
#endif
#endif
